format: jb-book
root: book/index
parts:
  - caption: Bearing capacity
    numbered: 1
    chapters:
      - file: notebooks/bearing-factors
      - file: notebooks/general-formula
      - file: notebooks/partial-factors
      - file: notebooks/submerged-foundations

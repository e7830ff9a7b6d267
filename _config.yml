title: A Computational Handbook of Geotechnical Engineering
author: The geonb developers
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [".*", "**/.*", _build, venv, node_modules]

# geonb._book.extension executes the chapters, in parallel and whenever their code changes.
execute:
  execute_notebooks: "off"
  stderr_output: error

parse:
  myst_enable_extensions: [colon_fence, dollarmath]

html:
  home_page_in_navbar: true

sphinx:
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - sphinx-mathjax-offline
    - geonb._book.extension
  recursive_update: true
  config:
    nb_render_markdown_format: myst
    nb_ipywidgets_js: {}
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    nb_merge_streams: true
    myst_heading_anchors: 3
    autodoc_typehints: none
    autodoc_member_order: bysource
    autodoc_preserve_defaults: true
    default_role: literal
    napoleon_attr_annotations: false
    napoleon_use_param: false
    napoleon_use_rtype: false
    toc_object_entries_show_parents: hide
    html_context: {default_mode: auto}
    html_theme_options:
      navbar_persistent: []
      logo: {text: "geonb: a computational handbook of geotechnical engineering"}

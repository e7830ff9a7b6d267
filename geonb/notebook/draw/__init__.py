"""The chapters' sketches and explorer views, a module to a topic.

Each function returns a Matplotlib figure. They serve the chapters and are not a general
drawing library.
"""

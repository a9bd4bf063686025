"""Sphinx's settings for the site."""

project = html_title = "Classical time series"
extensions = ["myst_nb", "sphinx_design", "sphinx-mathjax-offline"]
exclude_patterns = [".doctrees"]

nb_execution_mode = "off"
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
nb_render_markdown_format = "myst"
mathjax3_config = {"options": {"enableMenu": False}}

html_theme = "sphinx_book_theme"
html_static_path = ["_static"]
html_css_files = ["site.css"]
html_show_copyright = False
html_theme_options = {"use_download_button": False, "footer_content_items": []}
html_copy_source = False

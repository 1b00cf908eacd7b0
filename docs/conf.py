import sys
from pathlib import Path

from effects_lib.host.arguments import version as _version

sys.path.insert(0, str(Path(__file__).parent / "_ext"))

project = "effects-lib"
release = _version()
extensions = [
    "sphinx.ext.autodoc",
    "sphinx_copybutton",
    "generated",
    "library_zip",
    "playground_page",
]
exclude_patterns = ["_build", "_generated"]
default_role = "literal"
highlight_language = "python"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
autodoc_inherit_docstrings = False
add_module_names = True
toc_object_entries = False
html_theme = "furo"
html_title = "effects-lib"
html_show_copyright = False
html_static_path = ["_static"]
html_css_files = ["manual.css"]
html_js_files = [(name, {"defer": "defer"}) for name in ("pictures.js", "search.js")]
copybutton_exclude = ".linenos, .gp, .go"  # prompts, and what a command prints

from .bundled import catalogue as catalogue
from .bundled import load as load
from .external import external_folder as external_folder
from .external import fetch as fetch
from .external import load_external as load_external

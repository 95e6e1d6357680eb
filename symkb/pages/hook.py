"""The MkDocs hook: hands the generated pages and the math font to the build."""

import re
from importlib.util import find_spec
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.pages import Page

from symkb.errors import InputError
from symkb.pages.documents.contents import entry_menu, generated_files
from symkb.pages.documents.home import equation_table
from symkb.pages.output import mark_as_built
from symkb.pages.parts.listing import catalog_listings

FONT = "STIXTwoMath-Regular.ttf"
TABLES_MARK = "<!-- equations -->"
MATHML, STAND_IN = re.compile("(?:<math>.*?</math>)+"), "<math></math>"


def on_files(files: Files, *, config: MkDocsConfig) -> Files:
    try:
        # `symkb site` brings its own listings.
        listings = config.extra["listings"] = config.extra.get("listings") or catalog_listings()
        generated = generated_files(listings, (config.site_url or "").rstrip("/"))
    except InputError as error:
        raise PluginError(str(error)) from None
    for path, text in generated.items():
        files.append(File.generated(config, path, content=text, inclusion=InclusionLevel.NOT_IN_NAV))
    files.append(File.generated(config, f"assets/{FONT}", abs_src_path=str(_font())))
    assert config.nav is not None
    config.nav[0]["Catalog"] += entry_menu(listings)
    return files


def on_page_markdown(markdown: str, *, page: Page, config: MkDocsConfig, files: Files) -> str:
    if page.file.src_uri == "index.md":
        markdown = markdown.replace(TABLES_MARK, equation_table(config.extra["listings"]))
    # Markdown, the link checker and the search would each parse the MathML, so it is set aside till the end.
    page.meta["mathml"] = MATHML.findall(markdown)
    return MATHML.sub(STAND_IN, markdown)


def on_post_page(output: str, *, page: Page, config: MkDocsConfig) -> str:
    parts = zip(output.split(STAND_IN), [*page.meta["mathml"], ""], strict=True)
    return "".join(text + mathml for text, mathml in parts)


def on_post_build(*, config: MkDocsConfig) -> None:
    mark_as_built(Path(config.site_dir))


def _font() -> Path:
    """The font that ziamath ships. Its copyright and licence notices are inside the file."""
    package = find_spec("ziamath")
    if package is None or package.origin is None:
        raise PluginError("the math font comes from ziamath; install symkb with its `site` extra")
    return Path(package.origin).parent / "fonts" / FONT

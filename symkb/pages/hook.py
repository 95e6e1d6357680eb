"""The MkDocs hook: hands the generated pages and the math font to the build."""

import gc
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
from symkb.pages.stand_ins import put_back, set_aside

FONT = "STIXTwoMath-Regular.ttf"
TABLES_MARK = "<!-- equations -->"


def on_startup(*, command: str, dirty: bool) -> None:
    # The records and the pages stay to the end, so frequent collections find nothing.
    gc.set_threshold(200_000)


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
    is_searched = not page.meta.get("search", {}).get("exclude")
    markdown, page.meta["set_aside"] = set_aside(markdown, is_searched=is_searched)
    return markdown


def on_post_page(output: str, *, page: Page, config: MkDocsConfig) -> str:
    return put_back(output, page.meta["set_aside"])


def on_post_build(*, config: MkDocsConfig) -> None:
    mark_as_built(Path(config.site_dir))


def _font() -> Path:
    """The font that ziamath ships. Its copyright and licence notices are inside the file."""
    package = find_spec("ziamath")
    if package is None or package.origin is None:
        raise PluginError("the math font comes from ziamath; install symkb with its `site` extra")
    return Path(package.origin).parent / "fonts" / FONT

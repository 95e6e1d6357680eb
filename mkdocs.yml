site_name: symkb
site_description: Verified higher-order symmetries of evolution equations and lattices
site_url: !ENV [SYMKB_SITE_URL, ""]
copyright: Formulas are set in STIX Two Math, by the STIX Fonts Project Authors, under the SIL Open Font License 1.1.
docs_dir: site
site_dir: build/site

hooks:
  - symkb/pages/hook.py

theme:
  name: material
  font: false
  logo: assets/soliton.svg
  favicon: assets/soliton.svg
  features:
    - content.code.copy
    - navigation.expand
    - navigation.tabs
    - toc.follow
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: custom
      accent: custom
      toggle: {icon: material/weather-night, name: Switch to dark mode}
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: custom
      accent: custom
      toggle: {icon: material/weather-sunny, name: Switch to light mode}

extra:
  generator: false
extra_css:
  - assets/theme.css
  - assets/formulas.css
  - assets/catalog.css
  - assets/home.css
  - assets/map.css
extra_javascript:
  - assets/formulas.js
  - assets/catalog.js

plugins:
  - search:
      separator: '[\s\-–—,;:()]+'
  - mkdocstrings:
      handlers:
        python:
          options:
            docstring_section_style: list
            heading_level: 3
            show_bases: false
            show_labels: false
            show_root_heading: true
            show_source: false

markdown_extensions:
  - admonition
  - attr_list
  - def_list
  - footnotes
  - tables
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 3

validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn

# The hook appends the entries to "Catalog", and writes map.md, walkthrough.md, misprints.md and downloads.md.
nav:
  - Catalog:
      - All equations: index.md
      - Map of relations: map.md
  - Reading the catalog:
      - Finding your way: reading.md
      - What verified means: verified.md
      - The three steps, worked: walkthrough.md
      - Misprints: misprints.md
      - Packages compared: packages.md
      - Citing: citing.md
      - Downloads: downloads.md
      - Records: records.md
  - Manual:
      - Computing:
          - A first look: study.md
          - Searching by order: order.md
          - Symmetries by rank: solve.md
          - Point symmetries: lie.md
          - Families: families.md
          - A classification: classification.md
          - Densities: densities.md
          - Recursion operators: operators.md
          - Hamiltonian structures: hamiltonian.md
          - Is it integrable?: test.md
          - Checking a formula: check.md
          - Many equations: scan.md
      - Your own entries:
          - Your own equation: own-equation.md
          - Building the site: publishing.md
      - Reference:
          - Input: input.md
          - Output: output.md
          - Limits and exit statuses: limits.md
          - From the Mathematica package: mathematica.md
      - Inside:
          - Method: method.md
          - Speed: speed.md
          - Python API: api.md
          - Development: development.md

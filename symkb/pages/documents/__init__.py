"""The generated pages, each as Markdown. `contents` lists them all."""

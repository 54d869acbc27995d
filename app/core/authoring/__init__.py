"""What the workbench knows about a system's languages. Nothing here is imported before the workbench or `--help`.

Each system supplies a `reference.toml`, which `reference` reads, and a `Language` for each of its texts.
"""

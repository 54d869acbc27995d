"""A menu file whose blocks are shell.

    program ─▶ runs ──orders──▶ process (one shell, running driver.sh) ──▶ terminal ──▶ a pane, or the real terminal
                ▲                   └─ any script ─▶ client ──socket──▶ requests
                └──────────────────────────────────────── dialogs ◀──────────┘

`program` decides which block runs, `runs` what is shown meanwhile, and `process` talks to the shell.
"""

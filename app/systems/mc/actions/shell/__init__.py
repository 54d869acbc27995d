"""A menu file whose blocks are shell.

    program ──orders──▶ process (one shell, running driver.sh) ──output──▶ terminal ──▶ a pane, or the real terminal
       ▲                    └─ any script ─▶ client ──socket──▶ requests
       └──────────────────────────────────────── dialogs ◀──────────┘

`program` decides what is shown, `process` talks to the shell, and `terminal` is the pseudo-terminal of its actions.
"""

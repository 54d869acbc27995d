"""A terminal within the terminal. menubar shows its program in one, and mc its shell actions.

    process ──bytes──▶ sieve ──text──▶ scrollback ──▶ emulator ──▶ rows
                         └──titles, colours, modes──▶ pane

`pane.Pane` ties these together. The sieve lets only whole, harmless sequences through. The scrollback keeps what leaves
the screen, and takes a `flood` of plain lines as text without emulating it.
"""

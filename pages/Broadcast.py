"""Build the code, broadcast real bytes, and watch each client decode."""

from pages.parts.frame import page, split

with page("Broadcast"):
    from pages.parts import canvas, controls, state
    from pages.parts.broadcast.panel import BroadcastPanel

    board = state.board()
    left, right = split()
    broadcast = BroadcastPanel(board)
    paint = broadcast.paint()
    with left:
        controls.graph_menus(board, paint)
        canvas.draw(board, paint, reserve_rem=19)
        with canvas.results(board, "steps"):
            broadcast.stepper()
    with right:
        broadcast.choices()
        with canvas.results(board, "air"):
            broadcast.summary()
    with canvas.results(board, "details"):
        broadcast.details()

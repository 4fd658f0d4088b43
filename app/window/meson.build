window_main = files('main.c')

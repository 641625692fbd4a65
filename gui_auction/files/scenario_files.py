def read_scenario(p):
    pass


def write_scenario(s, p):
    pass

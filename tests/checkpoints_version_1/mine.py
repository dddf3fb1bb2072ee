def spread(p):
    return sum(abs(v - i) for i, v in enumerate(p, 1))

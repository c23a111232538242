"""Generates the loops of generate_marz_loops as plain statements, whose arrays can change."""
from generate_marz_loops import OPTIONS, Generator


def generate(draw):
    return Generator(draw, is_plain=True).program() + "\n", OPTIONS

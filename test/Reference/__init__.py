"""A slow, literal reading of the manual's pages on strategies, for valid programs.

It shares nothing with the compiler. Its prices are clean files whose bars all have one length.
"""

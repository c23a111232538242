"""A slow, literal reading of docs/stl.md and docs/backtesting.md, for valid programs.

It shares nothing with the compiler. Its prices are clean files whose bars all have one length.
"""

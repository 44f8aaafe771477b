from pathlib import Path


def cat(paths, joined):
    Path(joined).write_bytes(b"".join(Path(path).read_bytes() for path in paths))
    return joined


def replace_in(path, old, new):
    text = Path(path).read_text("utf-8")
    assert old in text
    Path(path).write_text(text.replace(old, new, 1), "utf-8")


def verdict(run, *arguments, sample="s.lsp", deck="input.lhs"):
    status, out, _ = run("verify", deck, sample, *arguments)
    return f"{status} {out}"

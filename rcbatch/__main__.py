"""`python -m rcbatch`, for machines where the scripts folder is not on the path."""

from rcbatch.cli import app

if __name__ == "__main__":
    app(prog_name="rcbatch")

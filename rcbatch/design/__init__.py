"""Sizing, the choice of bars and design charts. Every answer comes from the ordinary checks, or is put through them."""

"""Encrypting what the build and its kernels say to each other."""

import zmq
from jupyter_client.manager import KernelManager
from nbclient.client import NotebookClient

_create_kernel_manager = NotebookClient.create_kernel_manager


def encrypt() -> None:
    """Have this process encrypt the connection to every kernel that supports it.

    MyST-NB passes no configuration to nbclient, so the setting has to be made here. An IPC
    transport would do as well, but Windows has none.
    """
    if zmq.has("curve"):
        NotebookClient.create_kernel_manager = _create_encrypting  # type: ignore[method-assign]


def _create_encrypting(self: NotebookClient) -> KernelManager:
    manager = _create_kernel_manager(self)
    manager.transport_encryption = "auto"
    return manager

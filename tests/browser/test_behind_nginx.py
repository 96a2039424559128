"""Signing in and editing behind a real nginx, with TLS and a prefix; and an idle crowd."""

import re
import shutil
import socket
import ssl
import subprocess
import time
from contextlib import ExitStack
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, HTTPSHandler, ProxyHandler, build_opener

from ontology_builder.store import accounts
from tests.browser.pages.test_serving import fetch, running

CONFIGURATION = """daemon off; master_process off; pid nginx.pid; error_log error.log; events {}
http {
    access_log off;
    client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .;
    uwsgi_temp_path .; scgi_temp_path .;
    server {
        listen 127.0.0.1:%d ssl; ssl_certificate cert.pem; ssl_certificate_key key.pem;
        location /subjects/ {
            proxy_pass %s;
            proxy_set_header X-Forwarded-For $remote_addr;
            proxy_set_header X-Forwarded-Host $http_host;
            proxy_set_header X-Forwarded-Proto $scheme;
        }
    }
}
"""
CERTIFICATE = (
    "openssl req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=test "
    "-addext subjectAltName=IP:127.0.0.1"
)


def origin_in(said):
    return re.search(r"http://127\.0\.0\.1:\d+", said)[0]


def start_nginx(stack, program, folder, origin):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    subprocess.run(CERTIFICATE.split(), cwd=folder, check=True, capture_output=True)
    (folder / "nginx.conf").write_text(CONFIGURATION % (port, origin))
    command = [program, "-p", folder, "-c", "nginx.conf", "-e", "error.log"]
    process = stack.enter_context(subprocess.Popen(command))
    stack.callback(process.terminate)
    while not (folder / "nginx.pid").exists():
        assert process.poll() is None, (folder / "error.log").read_text()
        time.sleep(0.05)
    return f"https://127.0.0.1:{port}/subjects"


def test_an_editor_signs_in_and_edits(vocabulary, tmp_path, needed):
    program = needed(shutil.which("nginx") or shutil.which("/usr/sbin/nginx"), "needs nginx")
    accounts.add(vocabulary.store, "ann", "editor", "a long password")
    options = ("--db", vocabulary.path, "--prefix", "/subjects", "--behind-proxy", "localhost")
    with running("serve", *options) as said, ExitStack() as stack:
        root = start_nginx(stack, program, tmp_path, origin_in(said))
        cookies, trust = (
            HTTPCookieProcessor(),
            ssl.create_default_context(cafile=tmp_path / "cert.pem"),
        )
        opener = build_opener(ProxyHandler({}), HTTPSHandler(context=trust), cookies)

        def send(path, **fields):
            with opener.open(root + path) as form:
                token = re.search(r'name="csrf_token" value="([^"]+)"', form.read().decode())[1]
            with opener.open(
                root + path, urlencode({"csrf_token": token, **fields}).encode()
            ) as done:
                return done.url

        assert send("/sign-in", name="ann", password="a long password") == f"{root}/"
        assert (
            send("/edit/new", main="Owls", kind="topic")
            == f"{root}/headings/{vocabulary.heading('Owls').id}"
        )
        assert [(own.secure, own.path) for own in cookies.cookiejar] == [(True, "/subjects")]


def test_idle_connections_do_not_stop_the_site(demo_copy):
    with running("serve", "--db", demo_copy) as said, ExitStack() as stack:
        port = int(origin_in(said).rpartition(":")[2])
        for _ in range(200):  # As many as any system lets this process open.
            stack.enter_context(socket.create_connection(("127.0.0.1", port)))
        assert "Walk from subject to subject" in fetch(f"{origin_in(said)}/")

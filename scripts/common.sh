# Helpers for the set-up scripts.

say() { echo "==> $*"; }

fail() {
    echo "error: $*" >&2
    exit 1
}

have() { command -v "$1" >/dev/null; }

as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

apt_install() {
    have apt-get || fail "Install these, then try again: $*"
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

# Chromium and its driver, where the system has real packages of them. Ubuntu's only start a snap.
browser_packages() {
    case $(. /etc/os-release 2>/dev/null && echo "$ID ${ID_LIKE-}") in
    *ubuntu*) ;;
    *debian*) say "Installing Chromium and its driver" && apt_install chromium chromium-driver chromium-headless-shell ;;
    *fedora*) say "Installing Chromium and its driver" && as_root dnf install -y chromium chromedriver ;;
    esac
}

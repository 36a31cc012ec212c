//! Sees to it that FLINT runs on any CPU of its architecture.
//!
//! `flint3-sys` lets FLINT tune itself for the CPU that builds it, unless the environment names a
//! generic one. This project's Cargo settings do, but `cargo install --git` and dependent crates do
//! not read them. There FLINT is compiled again, and that copy comes first when linking.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// Run in the tuned tree. FLINT builds only among its sources, so they are copied.
const COMPILE: &str = r#"
set -e
options=$(./config.status --config)
rm -rf "$COPY"
mkdir "$COPY"
tar -cf - --exclude ./build --exclude ./libflint.a . | tar -xf - -C "$COPY"
cd "$COPY"
eval "sh ./configure $options"' --build="$HOST" CPPFLAGS="$CPPFLAGS -fPIC -g0"'
make
mv libflint.a "$OUT_DIR/libportable_flint.a"
rm -rf "$COPY"
"#;

fn is_tuned(tree: &Path) -> bool {
    let status = fs::read_to_string(tree.join("config.status"));
    status.is_ok_and(|status| status.contains(r#"S["build_alias"]="""#))
}

fn main() {
    println!("cargo::rerun-if-env-changed=EXACTUM_NATIVE");
    let may_be_tuned = env::var_os("EXACTUM_NATIVE").is_some_and(|value| !value.is_empty());
    let tree = env::var_os("DEP_FLINT_LIB_DIR").map(|lib| Path::new(&lib).with_file_name("flint"));
    let Some(tree) = tree.filter(|tree| !may_be_tuned && is_tuned(tree)) else { return };
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    let status = Command::new("sh")
        .args(["-c", COMPILE])
        .current_dir(tree)
        .env("COPY", out.join("flint"))
        .env("MAKEFLAGS", env::var_os("CARGO_MAKEFLAGS").unwrap_or_default())
        .stdout(std::io::stderr())
        .status();
    assert!(
        status.is_ok_and(|status| status.success()),
        "FLINT could not be compiled for any CPU; EXACTUM_NATIVE=1 keeps the copy that is tuned for this one"
    );
    println!("cargo::rustc-link-search=native={}", out.display());
    println!("cargo::rustc-link-lib=static=portable_flint");
}

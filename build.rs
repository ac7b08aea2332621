//! Gives the Windows programs their icon, version details and manifest.

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=packaging/windows/cellnet.ico");
    println!("cargo::rerun-if-changed=packaging/windows/cellnet.manifest");
    // A build script's own `cfg` tells of the machine that builds, not of the one built for.
    if std::env::var_os("CARGO_CFG_WINDOWS").is_none() {
        return Ok(());
    }
    winresource::WindowsResource::new()
        .set_icon("packaging/windows/cellnet.ico")
        .set_manifest_file("packaging/windows/cellnet.manifest")
        .set("ProductName", "Cellnet")
        .set("FileDescription", "Cellnet")
        .set("CompanyName", "The Cellnet project")
        .compile()
}

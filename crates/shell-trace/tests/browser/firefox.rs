//! Starts Firefox. It needs no driver: the harness prints its verdict, and closes the window.

use std::fs;
use std::path::Path;

use deadline::WithDeadline;

const PREFERENCES: &[(&str, &str)] = &[
    // The harness reaches into its frames, prints, closes its window, and may be slow.
    ("security.fileuri.strict_origin_policy", "false"),
    ("browser.dom.window.dump.enabled", "true"),
    ("dom.allow_scripts_to_close_windows", "true"),
    ("dom.max_script_run_time", "0"),
    // The frames have the focus, although no window is on a screen.
    ("focusmanager.testmode", "true"),
    // Nothing else opens at the first start.
    ("browser.aboutwelcome.enabled", "false"),
    ("browser.preonboarding.enabled", "false"),
    ("browser.shell.checkDefaultBrowser", "false"),
    ("browser.startup.homepage_override.mstone", r#""ignore""#),
    ("datareporting.policy.dataSubmissionEnabled", "false"),
    // Nothing uses the network in the background.
    ("network.dns.disabled", "true"),
    ("network.captive-portal-service.enabled", "false"),
    ("network.connectivity-service.enabled", "false"),
    ("app.normandy.enabled", "false"),
    ("browser.newtabpage.enabled", "false"),
    ("browser.region.update.enabled", "false"),
    ("browser.safebrowsing.malware.enabled", "false"),
    ("browser.safebrowsing.phishing.enabled", "false"),
    ("datareporting.healthreport.uploadEnabled", "false"),
    ("dom.push.connection.enabled", "false"),
    ("extensions.update.enabled", "false"),
    ("media.gmp-manager.updateEnabled", "false"),
];

/// Opens `harness`, and returns what it printed.
pub(super) fn run(folder: &Path, harness: &Path) -> String {
    let profile = folder.join("profile");
    fs::create_dir(&profile).unwrap();
    let lines = PREFERENCES.iter().map(|(name, value)| format!("user_pref({name:?}, {value});"));
    fs::write(profile.join("user.js"), lines.collect::<Vec<_>>().join("\n")).unwrap();

    let output = deadline::command(std::env::var_os("FIREFOX").unwrap_or("firefox".into()))
        .args(["--headless", "--offline", "--no-remote", "--profile"])
        .args([&profile, harness])
        // Firefox writes caches into the home folder, whatever its profile is.
        .env("HOME", folder)
        .finish();
    String::from_utf8_lossy(&output.stdout).into_owned()
}

//! Starts Firefox.

use std::fs;
use std::path::Path;
use std::process::Command;

const PREFERENCES: &[(&str, &str)] = &[
    // The harness reaches into its frames, prints, and may be slow.
    ("security.fileuri.strict_origin_policy", "false"),
    ("devtools.console.stdout.content", "true"),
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

/// Opens `harness`, and prints what it logs to the console.
pub(super) fn opening(folder: &Path, harness: &Path) -> Command {
    let profile = folder.join("profile");
    fs::create_dir(&profile).unwrap();
    let lines = PREFERENCES.iter().map(|(name, value)| format!("user_pref({name:?}, {value});"));
    fs::write(profile.join("user.js"), lines.collect::<Vec<_>>().join("\n")).unwrap();

    let mut command = deadline::command(std::env::var_os("FIREFOX").unwrap_or("firefox".into()));
    command
        .args(["--headless", "--offline", "--no-remote", "--profile"])
        .args([&profile, harness])
        // Firefox writes caches into the home folder, whatever its profile is.
        .env("HOME", folder);
    command
}

package dev.ignoresync.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IdentityTest {
  private static final Path BASE = Path.of("/home/me/app");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://github.com/owner/repo",
        "https://github.com/owner/repo.git",
        "https://github.com/owner/repo.git/",
        "HTTPS://GitHub.com/Owner/Repo.GIT",
        "https://x-access-token:ghs_abc@github.com/owner/repo.git",
        "https://me@mail.example:p@ss@github.com:443/owner/repo",
        "https://github.com//owner/repo?token=abc",
        "https://github.com/own%65r/repo",
        "git@github.com:owner/repo.git",
        "git@github.com:/owner/repo/",
        "github.com:owner/repo",
        "ssh://git@github.com:2222/owner/repo.git",
        "ssh://git@ssh.github.com:443/owner/repo.git",
        "git://github.com/owner/repo",
        "git+ssh://git@github.com/owner/repo",
        "gcrypt::git@github.com:owner/repo",
        " https://github.com/owner/repo\r"
      })
  void allUrlsOfOneRepositoryAgree(String url) {
    assertThat(Identity.ofRemote(url, BASE)).hasValue(new Identity("github.com/owner/repo"));
  }

  @ParameterizedTest
  @CsvSource({
    "/srv/Git/app.git, /srv/Git/app",
    "file:///srv/Git/app.git/, /srv/Git/app",
    "/srv/app/.git, /srv/app",
    "../other.git, /home/me/other",
    "./a:b, /home/me/app/a:b",
    "file:///srv/my%20app, /srv/my app",
    "ssh://git@[::1]:22/a/b, [::1]/a/b",
    "git@[::1]:a/b, [::1]/a/b",
    "https://gitlab.com/group/sub/repo, gitlab.com/group/sub/repo",
    "git@ssh.dev.azure.com:v3/org/My%20Project/repo, dev.azure.com/org/my project/_git/repo",
    "https://org@dev.azure.com/org/My%20Project/_git/repo, dev.azure.com/org/my project/_git/repo"
  })
  void readsOtherRemotes(String url, String identity) {
    assertThat(Identity.ofRemote(url, BASE)).hasValue(new Identity(identity));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "https://", "https:///repo", "https://user:to/ken@host/repo", "file://"})
  void givesNothingForWhatHasNoHost(String url) {
    assertThat(Identity.ofRemote(url, BASE)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "github.com/owner/repo",
        "GitHub.com/Owner/Repo.git/",
        "git@github.com:owner/repo.git",
        "https://github.com/owner/repo"
      })
  void theSettingTakesAnIdentityOrAUrl(String setting) {
    assertThat(Identity.ofSetting(setting, BASE)).hasValue(new Identity("github.com/owner/repo"));
  }
}

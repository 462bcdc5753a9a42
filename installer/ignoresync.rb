# A Homebrew formula. Put your Git URL in the place of the marker below: see docs/install.md.
class Ignoresync < Formula
  desc "Sync the files that Git ignores, end-to-end encrypted"
  license "MIT"
  head "@GIT_URL@", using: :git, branch: "main"

  depends_on "maven" => :build
  depends_on "openjdk"

  def install
    ENV["JAVA_HOME"] = Language::Java.java_home.to_s
    system "sh", "installer/stage.sh", prefix
  end

  # Not part of install, because a bottle must hold nothing that was made for one machine.
  def post_install
    ENV["JAVA_HOME"] = Language::Java.java_home.to_s
    system "sh", lib/"ignoresync/finish.sh"
  end

  test do
    ENV["IGNORESYNC_KEYSTORE"] = "file"
    system bin/"ignoresync", "bootstrap", "--folder", testpath/"store"
    assert_match "isActive", shell_output("#{bin}/ignoresync list")
  end
end

# brew.rb FORMULA PREFIX JAVA_HOME: runs a formula's steps with the few methods that ours uses.
require "pathname"

module Language
  module Java
    def self.java_home = Pathname(ARGV[2])
  end
end

class Formula
  class << self
    def desc(*) = nil
    def license(*) = nil
    def head(*) = nil
    def depends_on(*) = nil
    def test(&steps) = define_method(:test, &steps)
  end

  def prefix = Pathname(ARGV[1])
  def bin = prefix/"bin"
  def lib = prefix/"lib"
  def testpath = Pathname(Dir.home)
  def system(*words) = super(*words.map(&:to_s), exception: true)
  def shell_output(command) = `#{command}`
  def assert_match(part, text) = text.include?(part) || raise("#{part} is not in #{text}")
end

load ARGV[0]
formula = Ignoresync.new
formula.install
formula.post_install
formula.test

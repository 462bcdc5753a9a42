package dev.ignoresync.aws;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStreamReader;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * The emulator ignores most of these settings, so the template that the jar ships is read instead.
 */
class TemplateTest {
  private final Node template =
      new Yaml()
          .compose(
              new InputStreamReader(
                  EnvironmentStack.class.getResourceAsStream("ignoresync.yaml"), UTF_8));

  @Test
  void deletingTheStackKeepsAllThatReadingTakes() {
    for (String resource : List.of("Bucket", "BucketPolicy", "Key", "Alias")) {
      assertThat(at(resource + "/DeletionPolicy")).containsExactly("RetainExceptOnCreate");
      assertThat(at(resource + "/UpdateReplacePolicy")).containsExactly("Retain");
    }
  }

  @Test
  void theBucketIsPrivateVersionedAndTlsOnlyAndTheKeyRotates() {
    assertThat(at("Bucket/Properties/PublicAccessBlockConfiguration/*"))
        .hasSize(4)
        .containsOnly("true");
    assertThat(at("Bucket/Properties/VersioningConfiguration/Status")).containsExactly("Enabled");
    assertThat(
            at(
                "Bucket/Properties/LifecycleConfiguration/Rules/NoncurrentVersionExpiration/NoncurrentDays"))
        .containsExactly("30");
    assertThat(at("Bucket/Properties/LifecycleConfiguration/Rules/ExpirationInDays")).isEmpty();
    assertThat(at("BucketPolicy/Properties/PolicyDocument/Statement/Effect"))
        .containsExactly("Deny");
    assertThat(
            at(
                "BucketPolicy/Properties/PolicyDocument/Statement/Condition/Bool/aws:SecureTransport"))
        .containsExactly("false");
    assertThat(at("Key/Properties/EnableKeyRotation")).containsExactly("true");
  }

  @Test
  void thePoliciesAllowNoMoreThanTheProgramDoes() {
    assertThat(at("ReadOnlyPolicy/Properties/PolicyDocument/Statement/Action"))
        .containsExactlyInAnyOrder("s3:ListBucket", "s3:GetObject", "kms:Decrypt");
    assertThat(at("MemberPolicy/Properties/PolicyDocument/Statement/Action"))
        .containsExactlyInAnyOrder(
            "s3:ListBucket",
            "s3:GetObject",
            "s3:PutObject",
            "s3:DeleteObject",
            "kms:Decrypt",
            "kms:GenerateDataKey",
            "cloudformation:DescribeStacks",
            "cloudformation:DescribeStackEvents");
    assertThat(at("MemberPolicy/Properties/PolicyDocument/Statement/Resource"))
        .isNotEmpty()
        .doesNotContain("*");
    assertThat(at("ReadOnlyPolicy/Properties/PolicyDocument/Statement/Resource"))
        .isNotEmpty()
        .doesNotContain("*");
  }

  /**
   * The values at a path below Resources, through every unconditional item of each list on the way.
   */
  private List<String> at(String path) {
    Stream<Node> nodes = Stream.of(template);
    for (String name : ("Resources/" + path).split("/", -1)) {
      nodes =
          nodes
              .filter(MappingNode.class::isInstance)
              .flatMap(node -> ((MappingNode) node).getValue().stream())
              .filter(
                  field ->
                      name.equals("*") || ((ScalarNode) field.getKeyNode()).getValue().equals(name))
              .flatMap(
                  field ->
                      field.getValueNode() instanceof SequenceNode list
                          ? list.getValue().stream()
                          : Stream.of(field.getValueNode()));
    }
    return nodes.map(node -> ((ScalarNode) node).getValue()).toList();
  }
}

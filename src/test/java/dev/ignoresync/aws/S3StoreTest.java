package dev.ignoresync.aws;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.store.ObjectStore;
import dev.ignoresync.testing.AwsEndpoint;
import org.junit.jupiter.api.Test;

/** The same adapter as it is set up for AWS itself. */
class S3StoreTest extends CompatibleS3StoreTest {
  @Test
  void namesTheBucketsOwnerInEveryRequest() {
    store().get("environment", null, 100);
    store().list("");
    store().delete("x");
    assertThat(aws.takeRequests())
        .filteredOn(request -> !request.what().equals("GetCallerIdentity"))
        .hasSize(4)
        .allMatch(request -> request.headers().containsKey("x-amz-expected-bucket-owner"));
  }

  @Test
  void triesAgainWhenS3SaysThatWritesRaced() {
    aws.once("PUT pack", request -> AwsEndpoint.Answer.s3Error(409, "ConditionalRequestConflict"));
    assertThat(store().create("r/packs/1", text("x"))).isPresent();
    assertThat(store().list("r/")).containsExactly("r/packs/1");
  }

  @Override
  ObjectStore storeOn(String bucket) {
    return adapter().backend(adapter().caller("us-east-1").location(), bucket).store();
  }
}

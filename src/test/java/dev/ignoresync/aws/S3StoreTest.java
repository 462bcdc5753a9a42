package dev.ignoresync.aws;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.RandomId;
import dev.ignoresync.store.ObjectStore;
import dev.ignoresync.store.ObjectStoreConformance;
import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.AwsEndpoint;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(AwsEmulator.class)
class S3StoreTest extends ObjectStoreConformance {
  private AwsEndpoint aws;
  private ObjectStore store;

  @BeforeEach
  void makeBucket(AwsEndpoint endpoint) {
    aws = endpoint;
    String bucket = "test-" + RandomId.next();
    aws.s3("PUT", "/" + bucket, "");
    store = storeOn(bucket);
    store.create("environment", text("marker"));
  }

  @Override
  protected ObjectStore store() {
    return store;
  }

  @Override
  protected ObjectStore vanishedStore() {
    return storeOn("no-such-bucket");
  }

  @Test
  void namesTheBucketsOwnerInEveryRequest() {
    store.get("environment", null, 100);
    store.list("");
    store.delete("x");
    assertThat(aws.takeRequests())
        .filteredOn(request -> !request.what().equals("GetCallerIdentity"))
        .hasSize(4)
        .allMatch(request -> request.headers().containsKey("x-amz-expected-bucket-owner"));
  }

  @Test
  void triesAgainWhenS3SaysThatWritesRaced() {
    aws.once("PUT pack", request -> AwsEndpoint.Answer.s3Error(409, "ConditionalRequestConflict"));
    assertThat(store.create("r/packs/1", text("x"))).isPresent();
    assertThat(store.list("r/")).containsExactly("r/packs/1");
  }

  private ObjectStore storeOn(String bucket) {
    AwsSettings settings =
        new AwsSettings(AwsEmulator.variables(aws.url()), Optional.empty(), Optional.empty());
    return new Aws(settings)
        .backend(new Aws(settings).caller("us-east-1").location(), bucket)
        .store();
  }
}

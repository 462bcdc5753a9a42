package dev.ignoresync.aws;

import dev.ignoresync.model.Location;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.store.ObjectStore;
import dev.ignoresync.store.ObjectStoreConformance;
import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.AwsEndpoint;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(AwsEmulator.class)
class CompatibleS3StoreTest extends ObjectStoreConformance {
  AwsEndpoint aws;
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

  ObjectStore storeOn(String bucket) {
    return adapter().backend(new Location.Compatible(aws.url(), bucket, "us-east-1")).store();
  }

  Aws adapter() {
    return new Aws(
        new AwsSettings(AwsEmulator.variables(aws.url()), Optional.empty(), Optional.empty()));
  }
}

package dev.ignoresync.aws;

import dev.ignoresync.model.Buffers;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Pause;
import dev.ignoresync.store.Fetched;
import dev.ignoresync.store.ObjectStore;
import dev.ignoresync.store.Version;
import dev.ignoresync.store.Watch;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.exception.RetryableException;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.AbortableInputStream;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.GetObjectRequest;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Response;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.PutObjectRequest;
import software.amazon.awssdk.services.s3.model.S3Exception;
import software.amazon.awssdk.services.s3.model.S3Object;
import software.amazon.awssdk.services.s3.presigner.S3Presigner;
import software.amazon.awssdk.services.s3.presigner.model.PresignedHeadObjectRequest;

/** Objects in a bucket, with S3's conditional requests. */
final class S3Store implements ObjectStore {
  /** Each is a round of the SDK's own attempts. Many machines may be writing one head. */
  private static final int ROUNDS_WHEN_RACING = 3;

  private static final int READ_SIZE = 64 << 10;

  private static final Duration LONGEST_SIGNATURE = Duration.ofDays(7);

  private final Clients clients;
  private final S3Client s3;
  private final String bucket;
  private final @Nullable String owner;

  /**
   * On AWS, requests name the {@code owner}, since anyone can claim the name of a deleted bucket. A
   * compatible store has none, and gets only the plainest requests.
   */
  S3Store(Clients clients, String bucket, @Nullable String owner) {
    this.clients = clients;
    this.s3 = clients.s3();
    this.bucket = bucket;
    this.owner = owner;
  }

  @Override
  public Fetched get(String key, @Nullable Version known, int maxBytes) {
    GetObjectRequest request =
        GetObjectRequest.builder()
            .bucket(bucket)
            .expectedBucketOwner(owner)
            .key(key)
            .ifNoneMatch(known == null ? null : known.token())
            .build();
    return call(
        "s3:GetObject",
        () -> {
          try {
            return s3.getObject(
                request,
                (response, body) -> {
                  if (response.contentLength() == null || response.eTag() == null) {
                    // Such as a proxy's own page, which says nothing of the stored object.
                    body.abort();
                    throw RetryableException.create("the answer is not an object");
                  } else if (response.contentLength() > maxBytes) {
                    body.abort();
                    throw Failure.damaged(describe(key), "it is larger than it can be");
                  }
                  return new Fetched.Found(
                      readFully(body, response.contentLength().intValue()),
                      new Version(response.eTag()));
                });
          } catch (NoSuchKeyException e) {
            return new Fetched.Absent();
          } catch (S3Exception e) {
            if (e.statusCode() == 304) {
              return new Fetched.Unchanged();
            }
            throw e;
          }
        });
  }

  @Override
  public Optional<Version> create(String key, ByteBuffer data) {
    return put(PutObjectRequest.builder().key(key).ifNoneMatch("*"), data);
  }

  @Override
  public Optional<Version> replace(String key, ByteBuffer data, Version expected) {
    return put(PutObjectRequest.builder().key(key).ifMatch(expected.token()), data);
  }

  @Override
  public List<String> list(String prefix) {
    return call(
        "s3:ListBucket",
        () ->
            s3
                .listObjectsV2Paginator(
                    request -> request.bucket(bucket).expectedBucketOwner(owner).prefix(prefix))
                .stream()
                .flatMap(S3Store::objectsOn)
                .map(S3Object::key)
                .sorted()
                .toList());
  }

  @Override
  public void delete(String key) {
    call(
        "s3:DeleteObject",
        () ->
            s3.deleteObject(request -> request.bucket(bucket).expectedBucketOwner(owner).key(key)));
  }

  @Override
  public Optional<Watch> watch(String key, Version version) {
    try (S3Presigner presigner = clients.presigner()) {
      PresignedHeadObjectRequest signed =
          call(
              "s3:GetObject",
              () ->
                  presigner.presignHeadObject(
                      request ->
                          request
                              .signatureDuration(LONGEST_SIGNATURE)
                              .headObjectRequest(
                                  head ->
                                      head.bucket(bucket).expectedBucketOwner(owner).key(key))));
      Map<String, String> headers =
          new TreeMap<>(Map.of("If-None-Match", version.token(), "Cache-Control", "no-cache"));
      signed.signedHeaders().forEach((name, values) -> headers.put(name, String.join(",", values)));
      headers.remove("host");
      return Optional.of(new Watch.NotModified(URI.create(signed.url().toString()), headers));
    }
  }

  @Override
  public void reach() {
    call(
        "s3:ListBucket",
        () -> s3.headBucket(request -> request.bucket(bucket).expectedBucketOwner(owner)));
  }

  @Override
  public String describe(String key) {
    return "s3://" + bucket + "/" + key;
  }

  private Optional<Version> put(PutObjectRequest.Builder conditional, ByteBuffer data) {
    int length = data.remaining();
    // The HTTP client has no write timeout of its own.
    Duration limit = clients.limitFor(length);
    PutObjectRequest request =
        conditional
            .bucket(bucket)
            .expectedBucketOwner(owner)
            .checksumCRC32C(owner == null ? null : checksum(data))
            .overrideConfiguration(call -> call.apiCallAttemptTimeout(limit))
            .build();
    RequestBody body =
        RequestBody.fromContentProvider(
            () ->
                new ByteArrayInputStream(
                    data.array(), data.arrayOffset() + data.position(), length),
            length,
            "application/octet-stream");
    return call(
        "s3:PutObject",
        () -> {
          for (int tries = 1; ; tries++) {
            try {
              return Optional.of(versionOf(s3.putObject(request, body).eTag()));
            } catch (S3Exception e) {
              if (e.statusCode() == 412 || AwsErrors.codeOf(e).equals("NoSuchKey")) {
                return Optional.empty();
              } else if (e.statusCode() != 409 || tries == ROUNDS_WHEN_RACING) {
                throw e;
              }
              Pause.beforeRetry(tries);
            }
          }
        });
  }

  private <T> T call(String action, Supplier<T> request) {
    return clients.call(action, "the bucket " + bucket, request);
  }

  /** Lets S3 refuse an upload that was damaged on its way, while we still have the good bytes. */
  private static String checksum(ByteBuffer data) {
    CRC32C crc = new CRC32C();
    crc.update(data.duplicate());
    return Base64.getEncoder()
        .encodeToString(ByteBuffer.allocate(Integer.BYTES).putInt((int) crc.getValue()).array());
  }

  /** Whatever says "200" without an ETag, such as a proxy's own page, has stored nothing. */
  private static Version versionOf(@Nullable String eTag) {
    if (eTag == null) {
      throw SdkClientException.create("the answer to a write has no ETag");
    }
    return new Version(eTag);
  }

  /** A page that is not a listing must not pass for an empty one. */
  private static Stream<S3Object> objectsOn(ListObjectsV2Response page) {
    if (page.name() == null && page.isTruncated() == null) {
      throw SdkClientException.create("the answer is not a listing");
    }
    return page.contents().stream();
  }

  private ByteBuffer readFully(AbortableInputStream body, int length) {
    long deadline = System.nanoTime() + clients.limitFor(length).toNanos();
    try {
      byte[] data = Buffers.take(length);
      for (int done = 0; done < length; ) {
        int read = body.read(data, done, Math.min(READ_SIZE, length - done));
        if (read < 0) {
          throw new EOFException("the answer was cut short");
        }
        done += read;
        if (done < length && System.nanoTime() - deadline > 0) {
          body.abort();
          throw new SocketTimeoutException("the answer comes too slowly");
        }
      }
      return ByteBuffer.wrap(data, 0, length);
    } catch (IOException e) {
      throw RetryableException.create("cannot read the answer", e);
    }
  }
}

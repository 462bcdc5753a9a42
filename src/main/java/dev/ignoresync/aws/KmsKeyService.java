package dev.ignoresync.aws;

import dev.ignoresync.keys.CloudKey;
import dev.ignoresync.keys.RepositoryId;
import dev.ignoresync.keys.Secret;
import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Failure;
import dev.ignoresync.store.KeyService;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.kms.KmsClient;
import software.amazon.awssdk.services.kms.model.DataKeySpec;
import software.amazon.awssdk.services.kms.model.DecryptRequest;
import software.amazon.awssdk.services.kms.model.GenerateDataKeyResponse;
import software.amazon.awssdk.services.kms.model.IncorrectKeyException;
import software.amazon.awssdk.services.kms.model.InvalidCiphertextException;

/** CloudKeys from KMS. Its client is built for each call, since most commands make none or one. */
final class KmsKeyService implements KeyService {
  private final Clients clients;
  private final String aliasArn;

  KmsKeyService(Clients clients, String aliasArn) {
    this.clients = clients;
    this.aliasArn = aliasArn;
  }

  @Override
  public CloudKey generate(RepositoryId repository) {
    try (KmsClient kms = clients.kms()) {
      GenerateDataKeyResponse key =
          clients.call(
              "kms:GenerateDataKey",
              target(),
              () ->
                  kms.generateDataKey(
                      request ->
                          request
                              .keyId(aliasArn)
                              .keySpec(DataKeySpec.AES_256)
                              .encryptionContext(context(repository))));
      return new CloudKey(
          Secret.of(required(key.plaintext())), Bytes.of(required(key.ciphertextBlob())));
    }
  }

  @Override
  public Optional<CloudKey> unwrap(Bytes wrapped, RepositoryId repository) {
    if (wrapped.length() == 0) {
      // KMS would call this a bad request, and not a damaged key.
      return Optional.empty();
    }
    DecryptRequest request =
        DecryptRequest.builder()
            .keyId(aliasArn)
            .ciphertextBlob(SdkBytes.fromByteArray(wrapped.toArray()))
            .encryptionContext(context(repository))
            .build();
    try (KmsClient kms = clients.kms()) {
      return clients.call(
          "kms:Decrypt",
          target(),
          () -> {
            try {
              return Optional.of(required(kms.decrypt(request).plaintext()))
                  .filter(key -> key.length == Secret.LENGTH)
                  .map(key -> new CloudKey(Secret.of(key), wrapped));
            } catch (InvalidCiphertextException | IncorrectKeyException e) {
              return Optional.empty();
            }
          });
    }
  }

  private byte[] required(@Nullable SdkBytes field) {
    if (field == null) {
      throw Failure.unreachable(
          target() + " is unreachable: the endpoint does not answer as KMS does",
          "Check any proxy and AWS_ENDPOINT_URL, then run the command again.");
    }
    return field.asByteArray();
  }

  private String target() {
    return "the KMS key " + aliasArn.substring(aliasArn.lastIndexOf(':') + 1);
  }

  /** CloudTrail logs this in clear, so it holds only the opaque ID. The policies name its key. */
  private static Map<String, String> context(RepositoryId repository) {
    return Map.of("ignoresync:repository", repository.hex());
  }
}

package dev.ignoresync.model;

import java.util.Optional;

/** Where an Environment's store and key service are. */
public sealed interface Location {
  /** S3 and KMS in one account and region. Their names derive from the secret ID. */
  record Aws(String partition, String region, String account) implements Location {
    @Override
    public String toString() {
      return "AWS account " + account + " in " + region;
    }
  }

  /** A folder, by its absolute path on the machine that gave it. */
  record Folder(String path) implements Location {
    @Override
    public String toString() {
      return "the folder " + path;
    }
  }

  /** An existing bucket behind the S3 API, such as R2's or MinIO's. It has no KMS. */
  record Compatible(String endpoint, String bucket, String region) implements Location {
    public Compatible {
      if (!bucket.matches("[A-Za-z0-9][A-Za-z0-9._-]{1,61}[A-Za-z0-9]")) {
        throw Failure.usage(
            "that is not a bucket's name",
            "Give --bucket the name alone, without s3:// or a path.");
      }
      if (!region.matches("[a-z0-9-]{1,64}")) {
        throw Failure.usage(
            "'" + region + "' is not a region",
            "Give the one that the store expects, such as auto or us-east-1, with --region.");
      }
    }

    @Override
    public String toString() {
      return "the bucket " + bucket + " at " + endpoint;
    }
  }

  /** The region that requests are signed for, if the store is reached through the S3 API. */
  default Optional<String> signingRegion() {
    return this instanceof Aws aws
        ? Optional.of(aws.region())
        : this instanceof Compatible bucket ? Optional.of(bucket.region()) : Optional.empty();
  }

  default void write(Encoder out) {
    if (this instanceof Aws aws) {
      out.number(1).text(aws.partition()).text(aws.region()).text(aws.account());
    } else if (this instanceof Folder folder) {
      out.number(2).text(folder.path());
    } else if (this instanceof Compatible bucket) {
      out.number(3).text(bucket.endpoint()).text(bucket.bucket()).text(bucket.region());
    }
  }

  static Location read(Decoder in) {
    long kind = in.number();
    if (kind == 1) {
      return new Aws(name(in), name(in), name(in));
    } else if (kind == 2) {
      return new Folder(in.text(Limits.PATH_BYTES));
    } else if (kind == 3) {
      return new Compatible(in.text(Limits.PATH_BYTES), in.text(64), name(in));
    }
    throw Failure.usage(
        "this kind of Environment needs a newer ignoresync", "Upgrade ignoresync on this machine.");
  }

  /** These become parts of host names, so a Credential must not smuggle anything else in. */
  private static String name(Decoder in) {
    String name = in.text(64);
    in.require(name.matches("[a-z0-9-]+"), "an AWS name is not valid");
    return name;
  }
}

package dev.ignoresync.model;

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

  default void write(Encoder out) {
    if (this instanceof Aws aws) {
      out.number(1).text(aws.partition()).text(aws.region()).text(aws.account());
    } else if (this instanceof Folder folder) {
      out.number(2).text(folder.path());
    }
  }

  static Location read(Decoder in) {
    long kind = in.number();
    if (kind == 1) {
      return new Aws(name(in), name(in), name(in));
    } else if (kind == 2) {
      return new Folder(in.text(Limits.PATH_BYTES));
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

package dev.ignoresync.store;

import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;

/** How a shell script can tell, without this program, that an object is still at one version. */
public sealed interface Watch {
  /** It is while this file has these bytes. */
  record SameFile(Path file, ByteBuffer bytes) implements Watch {}

  /** It is while a HEAD request for this URL, with these headers, is answered with 304. */
  record NotModified(URI url, Map<String, String> headers) implements Watch {
    /** The URL is signed, and so a secret. */
    @Override
    public String toString() {
      return "a presigned request";
    }
  }
}

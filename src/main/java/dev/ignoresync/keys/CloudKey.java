package dev.ignoresync.keys;

import dev.ignoresync.model.Bytes;

/** The key service's half of a WrapKey, one for each repository. Only {@code wrapped} is stored. */
public record CloudKey(Secret secret, Bytes wrapped) {}

package dev.ignoresync.store;

/** A store's token for one state of an object. Only equality has a meaning. */
public record Version(String token) {}

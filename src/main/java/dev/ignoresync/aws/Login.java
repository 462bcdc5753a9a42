package dev.ignoresync.aws;

import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;

/**
 * A way of logging in to AWS.
 *
 * @param source where the login comes from, in words
 * @param renewal what to do when it has expired or is refused
 */
record Login(AwsCredentialsProvider provider, String source, String renewal) {}

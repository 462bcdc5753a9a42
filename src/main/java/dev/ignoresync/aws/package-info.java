/**
 * S3, KMS, STS and CloudFormation behind the ports. Uses {@code store}, {@code keys}, {@code disk}
 * and {@code model}. No SDK type leaves this package.
 */
@NullMarked
package dev.ignoresync.aws;

import org.jspecify.annotations.NullMarked;

package dev.ignoresync.testing;

import java.util.Map;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;

/**
 * Gives tests an {@link AwsEndpoint} in front of one emulator, which serves the whole run: that at
 * {@code IGNORESYNC_TEST_ENDPOINT}, LocalStack under {@code -Plocalstack}, or else moto.
 */
public final class AwsEmulator implements ParameterResolver {
  private static final ExtensionContext.Namespace NAMESPACE =
      ExtensionContext.Namespace.create(AwsEmulator.class);

  /** An emulator that JUnit stops when all tests have run. */
  public record Running(String url, Io.Action stop) implements AutoCloseable {
    public AwsEndpoint newEndpoint() {
      return new AwsEndpoint(url);
    }

    @Override
    public void close() {
      Io.run(stop);
    }
  }

  /** What keeps a process that loads an AWS SDK away from real accounts and hosts. */
  public static Map<String, String> variables(String url) {
    return Map.of(
        "AWS_ENDPOINT_URL",
        url,
        "AWS_EC2_METADATA_DISABLED",
        "true",
        "AWS_REGION",
        "us-east-1",
        "AWS_ACCESS_KEY_ID",
        "testing",
        "AWS_SECRET_ACCESS_KEY",
        "testing");
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == AwsEndpoint.class;
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    Running emulator =
        context
            .getRoot()
            .getStore(NAMESPACE)
            .getOrComputeIfAbsent("emulator", key -> start(), Running.class);
    return context
        .getStore(NAMESPACE)
        .getOrComputeIfAbsent(
            "endpoint", key -> new AwsEndpoint(emulator.url()), AwsEndpoint.class);
  }

  public static Running start() {
    String given = System.getenv("IGNORESYNC_TEST_ENDPOINT");
    if (given != null && !given.isBlank()) {
      return new Running(given.strip().replaceFirst("/$", ""), () -> {});
    }
    return "localstack".equals(System.getProperty("ignoresync.test.emulator"))
        ? localStack()
        : Moto.start();
  }

  private static Running localStack() {
    Programs.require("docker");
    GenericContainer<?> container =
        new GenericContainer<>("localstack/localstack:4.14.0")
            .withExposedPorts(4566)
            .waitingFor(Wait.forHttp("/_localstack/health"));
    container.start();
    return new Running(
        "http://" + container.getHost() + ":" + container.getMappedPort(4566), container::stop);
  }
}

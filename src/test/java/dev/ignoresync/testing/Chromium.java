package dev.ignoresync.testing;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.support.ui.WebDriverWait;

/** A headless browser that can reach loopback alone, driven by the labels that a person sees. */
public final class Chromium implements AutoCloseable {
  /** While a dialog is open, nothing behind it can be used. */
  private static final String FIND_CONTROL =
      """
      const controls = (document.querySelector("dialog[open]") ?? document)
          .querySelectorAll("a, button, input, textarea");
      const label = (control) => control.ariaLabel ?? control.textContent.trim();
      return [...controls].find((control) => !control.disabled
          && (label(control) === arguments[0] || control.hash === "#" + arguments[0].toLowerCase()));
      """;

  private final ChromeDriver driver;

  public Chromium(Path home) {
    // With both paths given, Selenium Manager never runs, and so never downloads anything.
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(new File(Programs.require("chromedriver")))
            .withEnvironment(Map.of("HOME", home.toString()))
            .build();
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Programs.require("chromium"))
            .addArguments(
                "--headless=new",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    driver = new ChromeDriver(service, options);
    driver.manage().window().setSize(new Dimension(1200, 1000));
  }

  public Chromium open(Object url) {
    driver.get("about:blank");
    driver.get(url.toString());
    return this;
  }

  public String address() {
    return driver.getCurrentUrl();
  }

  public WebElement control(String label) {
    return await("the control " + label, browser -> (WebElement) script(FIND_CONTROL, label));
  }

  public Chromium click(String... labels) {
    for (String label : labels) {
      await(
          "a click on " + label,
          browser -> {
            control(label).click();
            return true;
          });
    }
    return this;
  }

  /** Sends keys to whatever has the focus. */
  public Chromium press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
    return this;
  }

  public String focused() {
    return driver.switchTo().activeElement().getAccessibleName();
  }

  /** Waits until the page shows all of these. */
  public Chromium shows(String... phrases) {
    await(
        List.of(phrases).toString(), browser -> Arrays.stream(phrases).allMatch(text()::contains));
    return this;
  }

  public String text() {
    return String.valueOf(script("return document.body.innerText")).replaceAll("\\s+", " ");
  }

  public List<WebElement> all(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  public Object script(String source, Object... arguments) {
    return driver.executeScript(source, arguments);
  }

  /** Script errors and breaches of the content security policy, since this was last asked. */
  public List<String> complaints() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .filter(message -> !message.matches(".*/api/\\S+ - Failed to load resource.*"))
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }

  private <T> T await(String what, Function<WebDriver, T> condition) {
    return new WebDriverWait(driver, Duration.ofSeconds(60), Duration.ofMillis(50))
        .ignoring(StaleElementReferenceException.class)
        .withMessage(() -> what + " in: " + text())
        .until(condition);
  }
}

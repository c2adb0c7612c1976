package io.github.jlockdep.core.internal.render;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, driven as a person would drive it. */
final class Browser implements AutoCloseable {
  /** Selenium warns that it has no DevTools bindings, which these tests do not use. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private final ChromeDriver driver;

  Browser() {
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions();
    options.setBinary(
        Reports.program("chromium", "chromium-browser", "google-chrome", "chrome").toFile());
    options.addArguments(
        "--headless",
        "--window-size=1400,1000",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync");
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root otherwise.
      options.addArguments("--no-sandbox");
    }
    options.setCapability(ChromeOptions.LOGGING_PREFS, Map.of(LogType.BROWSER, "WARNING"));
    File program = Reports.program("chromedriver").toFile();
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(program).build(), options);
    driver.manage().timeouts().implicitlyWait(Duration.ofSeconds(60));
  }

  void open(Path page, String fragment) {
    driver.get(page.toUri() + fragment);
  }

  /** Waits for the element. */
  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  @SuppressWarnings("unchecked")
  List<String> texts(String selector) {
    return (List<String>)
        run(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
            selector);
  }

  Object run(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  /** Clicks with the mouse on a node or an edge of the drawing. */
  void clickDrawn(String id) {
    List<?> point =
        (List<?>)
            run(
                """
        const settled = () => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
        await settled();
        drawn.container().scrollIntoView();
        await settled();
        const item = drawn.$id(arguments[0]);
        const at = item.isEdge() ? item.renderedMidpoint() : item.renderedPosition();
        const frame = drawn.container().getBoundingClientRect();
        return [frame.x + at.x, frame.y + at.y];
        """,
                id);
    new Actions(driver)
        .moveToLocation(((Number) point.get(0)).intValue(), ((Number) point.get(1)).intValue())
        .click()
        .perform();
  }

  void prefer(String colourScheme) {
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colourScheme))));
  }

  /**
   * Errors and warnings since the last call, breaches of the content security policy among them.
   */
  List<String> complaints() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}

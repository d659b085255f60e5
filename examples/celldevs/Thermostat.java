import aca.devs.AtomicModel;
import aca.devs.PortValue;
import aca.devs.Setup;
import java.util.List;

/** Says 1 when the temperature has fallen below {@code low}, and 0 when it passes {@code high}. */
public final class Thermostat implements AtomicModel {
  private final double low;
  private final double high;
  private boolean heating;
  private boolean announced = true;

  public Thermostat(Setup setup) {
    low = setup.number("low");
    high = setup.number("high");
  }

  @Override
  public List<String> inputPorts() {
    return List.of("temperature");
  }

  @Override
  public List<String> outputPorts() {
    return List.of("heating");
  }

  @Override
  public long timeAdvance() {
    return announced ? PASSIVE : 0;
  }

  @Override
  public List<PortValue> output() {
    return List.of(new PortValue("heating", heating ? 1 : 0));
  }

  @Override
  public void internal() {
    announced = true;
  }

  @Override
  public void external(long elapsed, List<PortValue> bag) {
    double temperature = bag.stream().mapToDouble(PortValue::value).average().orElseThrow();
    if (heating ? temperature > high : temperature < low) {
      heating = !heating;
      announced = false;
    }
  }
}

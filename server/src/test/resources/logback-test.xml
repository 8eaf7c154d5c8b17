<configuration>
  <!-- Tests that care about the log capture it. -->
  <logger name="drivebridge" level="INFO"/>
  <root level="OFF"/>
</configuration>

<configuration>
  <!-- Standard output is for results. Before the jar is made, Tahu's file of this name would be reported there. -->
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>

  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <!-- Libraries log clients' text too, which must not be able to start a line of its own. -->
      <pattern>%d{yyyy-MM-dd HH:mm:ss.SSS} %-5level %replace(%msg){'[\p{Cc}\p{Zl}\p{Zp}]', '?'}%n</pattern>
    </encoder>
  </appender>

  <!-- A terminal or pipe that nobody reads must not delay a line, so a full queue drops entries. -->
  <appender name="queued" class="ch.qos.logback.classic.AsyncAppender">
    <neverBlock>true</neverBlock>
    <discardingThreshold>0</discardingThreshold>
    <queueSize>1024</queueSize>
    <appender-ref ref="stderr"/>
  </appender>

  <logger name="drivebridge" level="${DRIVEBRIDGE_LOG:-INFO}"/>
  <!-- It logs a stack trace for each endpoint that cannot bind; we report that in one line. -->
  <logger name="org.eclipse.milo.opcua.sdk.server.OpcUaServer" level="${DRIVEBRIDGE_LOG:-ERROR}"/>

  <!-- These speak of each connection, and of checks that ClientCertificateCheck makes and reports itself. -->
  <logger name="org.eclipse.milo.opcua.stack.core.util.validation" level="${DRIVEBRIDGE_LOG:-OFF}"/>
  <logger name="org.eclipse.milo.opcua.stack.transport" level="${DRIVEBRIDGE_LOG:-OFF}"/>
  <logger name="drivebridge.front.opcua.connection.TcpTransport" level="${DRIVEBRIDGE_LOG:-OFF}"/>

  <!-- It logs stack traces for each attempt to load its library; the history reports that once. -->
  <logger name="org.sqlite" level="${DRIVEBRIDGE_LOG:-OFF}"/>

  <!-- It speaks of each connection that is cut; the MQTT feed reports that once. -->
  <logger name="com.hivemq" level="${DRIVEBRIDGE_LOG:-OFF}"/>

  <!-- They log stack traces for a browser that goes away, or that distrusts our certificate. -->
  <logger name="io.undertow" level="${DRIVEBRIDGE_LOG:-OFF}"/>
  <logger name="org.xnio" level="${DRIVEBRIDGE_LOG:-OFF}"/>

  <root level="${DRIVEBRIDGE_LOG:-WARN}">
    <appender-ref ref="queued"/>
  </root>
</configuration>

<!-- The command reports for itself. APPG_LOG=info or debug shows what the libraries have to say. -->
<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{HH:mm:ss.SSS} %level %logger{30}: %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="io.appg" level="${APPG_LOG:-warn}"/>
  <root level="${APPG_LOG:-off}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>

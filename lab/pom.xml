<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.mendcast</groupId>
    <artifactId>mendcast</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>mendcast-lab</artifactId>
  <description>Sender, channel and receiver joined in virtual time</description>

  <dependencies>
    <dependency>
      <groupId>io.mendcast</groupId>
      <artifactId>mendcast-server</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.mendcast</groupId>
      <artifactId>mendcast-client</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.mendcast</groupId>
      <artifactId>mendcast-lossy-proxy</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mendcast</groupId>
      <artifactId>mendcast-video</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>io.mendcast</groupId>
      <artifactId>mendcast-codec</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- A simulation runs on one thread. -->
          <forkCount>2</forkCount>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.substringcomplexity</groupId>
    <artifactId>substring-complexity-parent</artifactId>
    <version>${revision}</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>substring-complexity-elasticsearch</artifactId>
  <description>Exact normalized substring complexity of text, computed at index time</description>

  <properties>
    <root.folder>${project.basedir}/../..</root.folder>
    <!-- The distribution whose zstd library the in-process tests of every release load. -->
    <zstd.distribution.version>8.19.21</zstd.distribution.version>
    <native.platform>${native.os}-${native.arch}</native.platform>
    <native.os>linux</native.os>
    <native.arch>x64</native.arch>
    <!-- scripts/test replaces this for root, whom Elasticsearch's test framework refuses. -->
    <unit.test.java>${java.home}/bin/java</unit.test.java>
  </properties>

  <dependencies>
    <dependency>
      <groupId>${project.groupId}</groupId>
      <artifactId>substring-complexity-server</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.elasticsearch</groupId>
      <artifactId>elasticsearch</artifactId>
      <version>${elasticsearch.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.0</version>
        <executions>
          <execution>
            <id>derive-from-elasticsearch-version</id>
            <phase>validate</phase>
            <goals>
              <goal>regex-properties</goal>
            </goals>
            <configuration>
              <!-- Each picks a word for the releases that its pattern names, and else the last one. -->
              <regexPropertySettings>
                <regexPropertySetting>
                  <name>required.jdk</name>
                  <value>${elasticsearch.version} 17 21</value>
                  <regex>^(?:8)\.\S* (\S+) \S+$|^.* (\S+)$</regex>
                  <replacement>$1$2</replacement>
                </regexPropertySetting>
                <regexPropertySetting>
                  <name>processor.api</name>
                  <value>${elasticsearch.version} before-9.1 since-9.1</value>
                  <regex>^(?:8|9\.0)\.\S* (\S+) \S+$|^.* (\S+)$</regex>
                  <replacement>$1$2</replacement>
                </regexPropertySetting>
                <regexPropertySetting>
                  <name>field.type.api</name>
                  <value>${elasticsearch.version} before-9.2 in-9.2 since-9.3</value>
                  <regex>^(?:8|9\.[01])\.\S* (\S+) .*$|^9\.2\.\S* \S+ (\S+) \S+$|^.* (\S+)$</regex>
                  <replacement>$1$2$3</replacement>
                </regexPropertySetting>
                <regexPropertySetting>
                  <name>test.api</name>
                  <value>${elasticsearch.version} es8 es9</value>
                  <regex>^(?:8)\.\S* (\S+) \S+$|^.* (\S+)$</regex>
                  <replacement>$1$2</replacement>
                </regexPropertySetting>
              </regexPropertySettings>
            </configuration>
          </execution>
          <execution>
            <id>add-sources</id>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>src/main/shared</source>
                <source>src/main/compat/${processor.api}</source>
                <source>src/main/compat/${field.type.api}</source>
              </sources>
            </configuration>
          </execution>
          <execution>
            <id>add-test-sources</id>
            <goals>
              <goal>add-test-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>src/test/java-${test.api}</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <executions>
          <execution>
            <id>supported-versions</id>
            <goals>
              <goal>enforce</goal>
            </goals>
            <configuration>
              <rules>
                <requireProperty>
                  <property>elasticsearch.version</property>
                  <regex>(8\.19|9\.\d+)\.\d+.*</regex>
                  <regexMessage>The plugin builds for Elasticsearch 8.19.x and 9.x, not for ${elasticsearch.version}.</regexMessage>
                </requireProperty>
                <requireJavaVersion>
                  <version>[${required.jdk},)</version>
                  <message>Building for Elasticsearch ${elasticsearch.version} needs JDK ${required.jdk} or newer, but Maven runs on ${java.version}. Set JAVA_HOME to a newer JDK.</message>
                </requireJavaVersion>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <skipTests>${skipTests}</skipTests>
          <jvm>${unit.test.java}</jvm>
          <systemPropertyVariables>
            <tests.security.manager>false</tests.security.manager>
            <es.nativelibs.path>${project.build.directory}/native</es.nativelibs.path>
            <org.elasticsearch.nativeaccess.enableVectorLibrary>false</org.elasticsearch.nativeaccess.enableVectorLibrary>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- A build without tests fetches none of these. -->
      <id>tests</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>${project.groupId}</groupId>
          <artifactId>substring-complexity-testing</artifactId>
          <version>${project.version}</version>
          <scope>test</scope>
          <exclusions>
            <!-- The framework brings a newer Hamcrest, and refuses two. -->
            <exclusion>
              <groupId>org.hamcrest</groupId>
              <artifactId>hamcrest-core</artifactId>
            </exclusion>
          </exclusions>
        </dependency>
        <dependency>
          <groupId>org.elasticsearch.test</groupId>
          <artifactId>framework</artifactId>
          <version>${elasticsearch.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <!-- Elasticsearch's test framework needs zstd, and the 9.x jars do not bring it. -->
                <id>native-zstd</id>
                <phase>process-test-classes</phase>
                <goals>
                  <goal>unpack</goal>
                </goals>
                <configuration>
                  <skip>${skipTests}</skip>
                  <artifactItems>
                    <artifactItem>
                      <groupId>org.elasticsearch.distribution.integ-test-zip</groupId>
                      <artifactId>elasticsearch</artifactId>
                      <version>${zstd.distribution.version}</version>
                      <type>zip</type>
                      <includes>*/lib/platform/${native.platform}/*zstd*</includes>
                      <fileMappers>
                        <fileMapper implementation="org.codehaus.plexus.components.io.filemappers.FlattenFileMapper"/>
                      </fileMappers>
                    </artifactItem>
                  </artifactItems>
                  <outputDirectory>${project.build.directory}/native</outputDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>macos</id>
      <activation>
        <os>
          <family>mac</family>
        </os>
      </activation>
      <properties>
        <native.os>darwin</native.os>
      </properties>
    </profile>
    <profile>
      <id>arm</id>
      <activation>
        <os>
          <arch>aarch64</arch>
        </os>
      </activation>
      <properties>
        <native.arch>aarch64</native.arch>
      </properties>
    </profile>
  </profiles>
</project>
